function [in_rl, out_rl] = vrl_rand_relpose_pinhole(N, in_names, out_names, varargin)
    % VRL_RAND_RELPOSE_PINHOLE  Two views of N points, as two structs with the named values:
    %   quat, s, u   a unit quaternion [s; u]
    %   v, tau       u / s, and the trace of R
    %   R, t, E      sym_quat2dcm(quat), a unit translation, and skew(t) * R
    %   Q, QQ        the points in each camera, 3 x N, with QQ = R * Q + t
    %   q, qq        the same, as rays
    %   NE, w        a basis NE(k, :, :) of the matrices that meet the epipolar constraints, and
    %                the weights [w; 1] that give a multiple of E
    field = struct('reduce', @(x) x, 'null', @null, 'coordinates', @mldivide);
    quat = rand(4, 1);
    t = rand(3, 1);
    [in_rl, out_rl] = two_views(field, quat / norm(quat), t / norm(t), rand(3, N), ...
                                in_names, out_names, varargin);
end
