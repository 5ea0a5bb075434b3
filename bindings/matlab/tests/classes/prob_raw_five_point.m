classdef prob_raw_five_point < problem
    % Five-point pose from rays, with null and \ on symbols in the equations and on long integers
    % in the sample.

    methods

        function [in, out] = gen_arg_subs(~)
            in = struct('q', sym('q%d%d', [3, 5]), 'qq', sym('qq%d%d', [3, 5]));
            out.w = sym('w%d', [3, 1]);
        end

        function [eqs, abbr] = gen_eqs_sym(obj)
            [in, out] = obj.gen_arg_subs();
            E = reshape(null(obj.constraints(in)) * [out.w; 1], 3, 3);
            eqs = [det(E); reshape(2 * E * E' * E - trace(E' * E) * E, [], 1)];
            abbr = struct();
        end

        function [in, out] = rand_arg_zp(obj, p)
            % No reduction modulo p, so that the rays and E agree over the integers.
            u = sym(randi(p, 4, 1));
            [R, t] = deal(sym_quat2dcm(u) / sum(u.^2), sym(randi(p, 3, 1)));
            in.q = sym(randi(p, 3, 5));
            in.qq = R * in.q + t;
            weights = null(obj.constraints(in)) \ reshape(skew(t) * R, 9, 1);
            out.w = weights(1:3) / weights(4);
        end

        function [in, out] = rand_arg_rl(~)
            [in, scene] = vrl_rand_relpose_pinhole(5, {'q', 'qq'}, {'E'});
            out.w = scene.E(6:8)' / scene.E(9);
        end

        function A = constraints(~, in)
            A = sym(zeros(5, 9));
            for k = 1:5
                A(k, :) = kron(in.q(:, k), in.qq(:, k));
            end
        end

    end
end
